; A film as an animated GIF.
;
;   examples/run animation "preset=turn size=320x320 frames=40" turn.gif

(define (main settings file)
  (let ((image (car (buddhabrot-new settings))))
    (to-8-bits image)
    (gimp-image-convert-indexed image CONVERT-DITHER-FS CONVERT-PALETTE-GENERATE 255 FALSE TRUE "")
    (save-animation image file)))
