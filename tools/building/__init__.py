"""Finds the JDK, Maven and the Python packages, and builds the library."""
