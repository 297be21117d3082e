"""Beyond sheet 4: translating phrases out of order, and the models that say when to."""
