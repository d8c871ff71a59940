"""The version number, kept where any part can import it without importing the public API."""

__version__ = "1.1.0"
