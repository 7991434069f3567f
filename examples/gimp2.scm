; The calls that differ between GIMP versions, for GIMP 2.10.

; Each gives (image group).
(define (buddhabrot-new settings)
  (plug-in-buddhabrot RUN-NONINTERACTIVE -1 -1 settings))
(define (buddhabrot-into image settings)
  (plug-in-buddhabrot RUN-NONINTERACTIVE image -1 settings))

(define (layers-of group)
  (vector->list (cadr (gimp-item-get-children group))))

; `points` is a vector of x y x y ..., each from 0 to 1.
(define (curves layer points)
  (gimp-drawable-curves-spline layer HISTOGRAM-VALUE (vector-length points) points))

(define (to-8-bits image)
  (gimp-image-convert-precision image PRECISION-U8-GAMMA))

(define (open-file file)
  (car (gimp-file-load RUN-NONINTERACTIVE file file)))

; The file's ending chooses the format.
(define (save-file image file)
  (gimp-file-save RUN-NONINTERACTIVE image (car (gimp-image-get-active-drawable image)) file file))

(define (save-animation image file)
  (file-gif-save RUN-NONINTERACTIVE image (car (gimp-image-get-active-drawable image)) file file
                 FALSE TRUE 40 2))
