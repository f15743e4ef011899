"""Checks certificates. It imports nothing from the search."""
