"""What joins each method to the warehouse. Module NAME defines `METHOD`, for `method = "NAME"`."""
