"""What a researcher would use instead: NumPy on OpenBLAS, JAX, numba and the spgl1 package.

Importing this package sets their options, so it comes before any import of theirs. They may use
every core, as alphamp does.
"""

import os

os.environ["JAX_ENABLE_X64"] = "1"  # arrays of single precision stay so
for pinned in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"):  # either slows a current OpenBLAS
    os.environ.pop(pinned, None)
if os.environ.get("ALPHAMP_AVX2"):
    os.environ["OPENBLAS_CORETYPE"] = "Haswell"
    os.environ["NPY_DISABLE_CPU_FEATURES"] = "X86_V4 AVX512_ICL AVX512_SPR"
    os.environ["XLA_FLAGS"] = "--xla_cpu_max_isa=AVX2"
