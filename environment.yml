# conda env create -f environment.yml
# Lists no package itself: pyproject.toml names them, and pins.txt fixes their versions.
name: demotools
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - pip
  - pip:
      - --constraint pins.txt
      - --editable .[book,lab,test]
