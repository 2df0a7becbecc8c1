"""Writes the NumPy, SciPy and pandas fixtures into the current folder."""

import numpy as np
import pandas as pd
from scipy import io, sparse

real = np.array([[1.5, -2, 0], [4, 0.25, -6]])
both = real + 1j * real[::-1]
np.save("real-c.npy", real)
np.save("real-fortran-big.npy", np.asfortranarray(real.astype(">f4")))
np.save("real-half.npy", real.astype("f2"))
np.save("complex.npy", both.astype(">c8"))
np.save("pickled.npy", np.array([1, "a"], dtype=object))
np.save("nan.npy", np.array([1, np.nan]))
np.savez_compressed("real.npz", psi=real, v=real[0], noise=0.1)
types = ["i1", ">i2", "i4", "i8", "u1", "u2", ">u4", "u8"]
np.savez(
    "limits.npz", **{t.strip(">"): np.array([np.iinfo(t).min, np.iinfo(t).max], t) for t in types}
)
np.savetxt("real-numpy.txt", real, header="two rows")
np.savetxt("complex-numpy.txt", both)
io.savemat("real-scipy.mat", {"psi": real, "v": real[0], "note": "text"})
io.savemat("sparse-logical.mat", {"mask": sparse.csc_matrix(real > 0)})
io.mmwrite("real-array.mtx", real)
io.mmwrite("complex.mtx", sparse.coo_matrix(both))
square = np.array([[0, 1, 2], [0, 0, 3], [0, 0, 0]])
io.mmwrite("symmetric.mtx", square + square.T)
io.mmwrite("skew.mtx", square - square.T)
io.mmwrite("pattern.mtx", sparse.coo_matrix(square), field="pattern")
io.mmwrite("hermitian.mtx", sparse.coo_matrix([[1, 2j], [-2j, 3]]))
pd.DataFrame(real).to_csv("real-pandas.csv")
pd.DataFrame(real).to_csv("real-german.csv", sep=";", decimal=",", encoding="utf-16")
pd.DataFrame(both).to_csv("complex-pandas.csv")
pd.DataFrame(real).to_csv("no-index.csv", index=False)
