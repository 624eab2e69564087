"""Measurements, kept outside the tests. Run each as `python -m benchmarks.NAME`."""
