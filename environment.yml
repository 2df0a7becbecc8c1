# For conda and Binder. ./lab reads the pip section too: each command installs the groups it needs.
name: alphamp
channels:
  - conda-forge
dependencies:
  - openjdk>=17,<26
  - maven>=3.6.3
  - python=3.11  # Binder reads no range here
  - pip
  - pip:
      # group: notebooks
      - jjava==1.0a8
      - jupyter-core>=5,<6
      - jupyterlab>=4.2,<5  # Binder brings its own, and its other packages depend on that one
      - jupyterlab-widgets>=3.0.10,<4  # the front end of live controls
      - nbclient==0.11.0
      - nbconvert==7.18.0
      - nbformat==5.11.1
      # group: checks
      - mypy==2.5.0
      - playwright==1.66.1
      - pytest==9.2.0
      - ruff==0.17.8
      # group: peers
      - jax==0.10.2
      - matplotlib==3.11.2
      - numba==0.68.1
      - numpy==2.4.6
      - scipy==1.17.1
      - spgl1==0.0.3
