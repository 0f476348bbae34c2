# The eight problems of a course assignment (контрольная работа), for any of the 30 variants:
#
#   calcsheet build examples/coursework.yaml --variant 17
#
# Whatever is left empty under `project` is printed as a line to fill in by hand.
format: 1
cover: coursework
lang: ru
variant: 1
project:
  organisation:  # учебное заведение
  department:    # кафедра
  course: Гидравлика
  author:        # студент
  group:         # группа
  checker:       # преподаватель
  place:         # город
calculations:
  - {name: 1, sheet: hinged-gate}
  - {name: 2, sheet: curved-gate}
  - {name: 3, sheet: dam-outlet}
  - {name: 4, sheet: tank-pipeline}
  - {name: 5, sheet: parallel-pipes}
  - {name: 6, sheet: branched-network}
  - {name: 7, sheet: hammer-wall}
  - {name: 8, sheet: trapezoidal-canal}
