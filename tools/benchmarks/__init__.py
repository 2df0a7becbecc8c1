"""./lab bench, with the NumPy and JAX peers that it times."""
