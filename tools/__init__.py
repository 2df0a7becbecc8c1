"""The parts of ./lab. Only `execute` and `outputs` need more than the standard library."""
