"""MSY of several zones from catch and effort, with one growth rate and capacities in fixed ratio.

The method is that of PIFSC Internal Report IR-05-019 (2005).
"""
