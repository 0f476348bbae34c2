import gc

# As the command line does: building workbooks makes many objects and little garbage.
gc.set_threshold(200_000)
