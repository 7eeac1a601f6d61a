"""Rules: something sets one off, a cascade of gates lets it through, and actions follow."""
