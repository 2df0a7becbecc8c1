"""The parts of ./lab. `cli` has its commands, and each package does one job for them."""
