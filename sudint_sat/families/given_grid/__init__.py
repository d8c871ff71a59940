"""A given first square. Start reading at `methods`."""
