"""A known small-boat fishery, and the synthetic creel survey files that sampling it gives."""
