"""Errors, deadlines, limits and big integers. Nothing here knows what a group is."""
