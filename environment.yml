# What the notebooks need, for conda and Binder. ./lab reads the pip section too.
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
