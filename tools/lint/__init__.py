"""Runs the formatters, linters and type checkers behind `./dev lint`."""
