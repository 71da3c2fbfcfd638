"""Measures Milieu against real people. See docs/validation.md."""
