"""The formats that are no code: the output of graph tools, MeatAxe text, symmetry operators."""
