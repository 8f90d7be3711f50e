"""Proves that what the pages and the public export show together pins down no withheld figure.

Each source describes a year as a `System`: its true amounts, and every figure that any page or export may show of
them. `program` withholds figures until the proof holds, and `marks` finds them in the tables. The verdict rests on
the marts, not on who asks, so that pages drawn at different times withhold the same figures.
"""
