"""Works out what statements stand for, from tables of functions. Nothing is ever run."""
