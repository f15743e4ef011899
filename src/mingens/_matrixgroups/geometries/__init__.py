"""The subfields and forms that a group preserves, and the bounds that they put on its order."""
