% Writes the Octave fixtures into the current folder.
psi = [1.5 -2 0; 4 0.25 -6];
both = psi + 1i * flipud(psi);
thin = sparse(psi);
thinBoth = sparse(both);
mask = psi > 0;
thinMask = sparse(mask);
bytes = uint8([0 255]);
save('-v6', 'real-v6.mat', 'psi');
save('-v7', 'real-sparse.mat', 'thin');
save('-v7', 'complex.mat', 'both');
save('-v7', 'complex-sparse.mat', 'thinBoth');
save('-v7', 'several.mat', 'psi', 'mask', 'thinMask', 'bytes');
save('-ascii', 'real-octave.txt', 'psi');
csvwrite('complex-octave.csv', both);
data = struct('inner', struct('psi', psi), 'both', both, 'thin', thin, 'thinBoth', thinBoth, ...
              'thinMask', thinMask, 'nothing', sparse(2, 3));
stack = cat(3, -psi, psi);
padded = reshape(psi, 2, 1, 3);
note = 'text';
cells = {note, psi};
runs = struct('psi', {-psi, psi});
names = {'data', 'stack', 'padded', 'note', 'cells', 'runs'};
save('-v6', 'nested-v6.mat', names{:});
save('-v7', 'nested-v7.mat', names{:});
save('-hdf5', 'nested-octave.h5', names{1:4});
