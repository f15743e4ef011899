"""Groups written as cycles, as code or by name. docs/input.md describes what is understood."""
