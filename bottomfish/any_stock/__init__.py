"""From a stock's catch, index and SE tables to the settings of an assessment."""
