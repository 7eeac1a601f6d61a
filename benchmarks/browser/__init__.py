"""Running pages in headless Chromium on a stepped clock, and measuring what they draw."""
