"""What may leave the workspace: one mechanism for pages and for public exports."""
