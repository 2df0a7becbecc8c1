"""Writes the NumPy, SciPy, pandas and HDF5 fixtures into the current folder."""

import h5py
import hdf5storage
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
for form in ["csr", "csc", "coo", "bsr", "dia"]:
    blocks = sparse.bsr_array(real, blocksize=(2, 1))
    sparse.save_npz(f"real-{form}.npz", blocks.asformat(form))
sparse.save_npz("complex-csr.npz", sparse.csr_matrix(both))
np.save("stack.npy", np.array([real, -real]))
pd.DataFrame(real).to_excel("real-pandas.xlsx")
words = pd.DataFrame(both).map(lambda z: f"{z.real:g}{z.imag:+g}i")
words.to_excel("complex.xlsx", header=False, index=False, startrow=1, startcol=1)
with pd.ExcelWriter("sheets.xlsx") as book:
    pd.Series(real[0], name="v").to_excel(book, sheet_name="v", index=False)
    pd.DataFrame(real).to_excel(book, sheet_name="psi", index=False)
    pd.DataFrame({"day": pd.date_range("2020", periods=2)}).to_excel(book, sheet_name="days")
with h5py.File("real.h5", "w") as plain:
    plain.create_dataset("run/psi", data=real, compression="gzip")
    plain["run/mask"] = real[0] > 0
    plain["run/note"] = "text"

nested = {
    "data": {"inner": {"psi": real}, "both": both},
    "stack": np.dstack([-real, real]),
    "padded": real.reshape(2, 1, 3),
    "note": "text",
    "cells": ["text", real],
    "runs": np.array([(-real,), (real,)], dtype=[("psi", "O")]),
}
hdf5storage.savemat("nested-v73.mat", nested, store_python_metadata=False, truncate_existing=True)
with h5py.File("nested-v73.mat", "a") as mat:
    thin = {"thin": real, "thinBoth": both, "thinMask": np.uint8(real > 0), "nothing": 0 * real}
    for name, dense in thin.items():
        columns = sparse.csc_matrix(dense)
        group = mat["data"].create_group(name)
        group.attrs["MATLAB_class"] = np.bytes_("logical" if name == "thinMask" else "double")
        group.attrs["MATLAB_sparse"] = np.uint64(2)
        group["jc"] = columns.indptr.astype("u8")
        if columns.nnz:
            group["ir"] = columns.indices.astype("u8")
            pairs = [("real", "f8"), ("imag", "f8")]
            group["data"] = columns.data.view(pairs) if name == "thinBoth" else columns.data
