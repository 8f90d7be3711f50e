"""Each method's recipe: what it reads, which science it calls, what it stores and what it finds.

Package NAME defines `METHOD`, for `method = "NAME"`.
"""
