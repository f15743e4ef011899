"""Permutation groups: chains, proved orders and chief series. See docs/algorithm.md."""
