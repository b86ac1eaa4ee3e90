"""What `search` and `verify` share: sources of graphs, workers for batches of them, and saving one."""
