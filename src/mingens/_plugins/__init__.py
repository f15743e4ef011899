"""Finds the plugins, the built-in ones among them."""
