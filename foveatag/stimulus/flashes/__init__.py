"""The flash check, after WCAG 2.3.1."""
