; The picture that the dialog opens on, saved with its layers and as a flat picture.
;
;   examples/run first-picture nebulabrot.xcf nebulabrot.png

(define (main layered flat)
  (let ((image (car (buddhabrot-new "preset=golden"))))
    (save-file image layered)
    (gimp-image-flatten image)
    (to-8-bits image)
    (save-file image flat)))
