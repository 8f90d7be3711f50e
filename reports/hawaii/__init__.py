"""The sections about HDAR trip reports, for the page of any assessment that reads them."""
