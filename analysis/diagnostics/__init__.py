"""What a review panel asks of a surplus-production fit."""
