"""The parts of ./lab. `cli` has its commands, and each folder does the work of a few of them."""
