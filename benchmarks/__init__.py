"""Speed, as ratios to baselines measured in the same run. `make bench` prints the tables."""
