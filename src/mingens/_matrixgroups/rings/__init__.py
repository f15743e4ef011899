"""The rings that matrices lie over, and faithful actions over those that are no finite field."""
