"""From a question to a certificate: which route is tried when, in which process."""
