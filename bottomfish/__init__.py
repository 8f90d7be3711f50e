"""Pacific Islands bottomfish stock assessment."""
