; Screens a Nebulabrot over a photo, so that its black sky lets the photo through.
;
;   examples/run over-photo photo.jpg "span=4 seconds=5" result.png

(define (main photo settings file)
  (let* ((image (open-file photo))
         (group (cadr (buddhabrot-into image (string-append "preset=nebulabrot " settings)))))
    (gimp-layer-set-mode group LAYER-MODE-SCREEN)
    (gimp-image-flatten image)
    (save-file image file)))
