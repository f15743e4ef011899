"""The public functions: the one place where plugins, reading, solving and proofs meet."""
