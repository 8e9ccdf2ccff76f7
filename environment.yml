# From a clone: conda env create. It gives the Python package and the simkrig command.
name: simkrig
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python>=3.10
  - nodejs>=20
  - cloudpickle
  - tqdm
  - pandas
  - pip
  - pip:
      - ./clients/python
