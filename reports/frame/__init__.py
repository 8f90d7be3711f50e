"""What every page shares: blocks, formats, the house style, and the sections around a method's own."""
