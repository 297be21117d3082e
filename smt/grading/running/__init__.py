"""Running untrusted code: in a process of its own, with the solutions withheld."""
