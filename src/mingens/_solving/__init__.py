"""The search for a smallest generating set: the lifting, and the short cuts around it."""
