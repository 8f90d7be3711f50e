"""The risk of overfishing by total allowable catch, for a stock known by a point estimate.

The method is that of Brodziak (2008), PIFSC Administrative Report H-08-03.
"""
