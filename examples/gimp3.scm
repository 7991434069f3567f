; The calls that differ between GIMP versions, for GIMP 3.

; Each gives (image group).
(define (buddhabrot-new settings)
  (plug-in-buddhabrot #:run-mode RUN-NONINTERACTIVE #:settings settings))
(define (buddhabrot-into image settings)
  (plug-in-buddhabrot #:run-mode RUN-NONINTERACTIVE #:image image #:settings settings))

(define (layers-of group)
  (vector->list (car (gimp-item-get-children group))))

; `points` is a vector of x y x y ..., each from 0 to 1.
(define (curves layer points)
  (gimp-drawable-curves-spline layer HISTOGRAM-VALUE points))

(define (to-8-bits image)
  (gimp-image-convert-precision image PRECISION-U8-NON-LINEAR))

(define (open-file file)
  (car (gimp-file-load RUN-NONINTERACTIVE file)))

; The file's ending chooses the format.
(define (save-file image file)
  (gimp-file-save RUN-NONINTERACTIVE image file -1))

(define (save-animation image file)
  (file-gif-export #:run-mode RUN-NONINTERACTIVE #:image image #:file file
                   #:as-animation TRUE #:loop TRUE))
