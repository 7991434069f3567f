; Renders each of some presets to NAME.png, with settings of your own on top.
;
;   examples/run presets "size=800x800 seconds=5" buddhabrot bands green-cubic

(define (main settings . presets)
  (for-each
    (lambda (preset)
      (let ((image (car (buddhabrot-new (string-append "preset=" preset " " settings)))))
        (gimp-image-flatten image)
        (to-8-bits image)
        (save-file image (string-append preset ".png"))
        (gimp-image-delete image)))
    presets))
