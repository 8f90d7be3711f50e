"""The figures of `bottomfish monitor`, from the marts alone. It is no assessment, and fits no stock."""
